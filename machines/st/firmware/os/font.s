; The system fonts, in GEM's format. A form is all 256 characters side by side,
; so one scan line of it is a byte of each. The large font is the small one with
; every line doubled, as a monochrome pixel is half the height.

FORM_WIDTH      = 256
GLYPH_LINES     = 8

system_fonts:
        dc.l    small_font,small_font,large_font,0

        .macro  font_header points, height, form, next
        dc.w    1,points                ; the system face
name:   dc.b    "rollcall"
        ds.b    name+32-*
        dc.w    0,FORM_WIDTH-1          ; the first and last characters
        dc.w    height*6/8,height*6/8,height*4/8,height/8,height/8      ; top, ascent, half, descent, bottom
        dc.w    7,8                     ; the widest character and cell
        dc.w    0,0,1,1,$5555,$5555     ; how to slant, thicken, underline and lighten
        dc.w    %1101                   ; monospaced, high byte first, a system font
        dc.l    0,glyph_offsets,form
        dc.w    FORM_WIDTH,height
        dc.l    next
        .endmacro

small_font:
        font_header 9,GLYPH_LINES,small_form,large_font
large_font:
        font_header 10,2*GLYPH_LINES,large_form,0

glyph_offsets:
        .repeat FORM_WIDTH/8,n
        dc.w    n*64,n*64+8,n*64+16,n*64+24,n*64+32,n*64+40,n*64+48,n*64+56
        .endrepeat
        dc.w    FORM_WIDTH*8

small_form      := *
large_form      := small_form+GLYPH_LINES*FORM_WIDTH

; Start on the eight characters from this code. Those that are not drawn are blank.
        .macro  band first
band_start .set first
scan_line .set  0
        .endmacro

; One scan line of each.
        .macro  slice g0, g1, g2, g3, g4, g5, g6, g7
        .org    small_form+scan_line*FORM_WIDTH+band_start
        .pixels g0,g1,g2,g3,g4,g5,g6,g7
        .org    large_form+2*scan_line*FORM_WIDTH+band_start
        .pixels g0,g1,g2,g3,g4,g5,g6,g7
        .org    large_form+(2*scan_line+1)*FORM_WIDTH+band_start
        .pixels g0,g1,g2,g3,g4,g5,g6,g7
scan_line .set  scan_line+1
        .endmacro

        .include "glyphs.s"
