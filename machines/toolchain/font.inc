; For drawing a font in a ROM's source, eight characters abreast. Set font_address first.

GLYPH_SIZE      = 8

; Start on the eight characters from this code.
        .macro band code
slice_address .set font_address + (code) * GLYPH_SIZE
        .endmacro

; One scan line of each.
        .macro slice g0, g1, g2, g3, g4, g5, g6, g7
        .org slice_address + 0 * GLYPH_SIZE
        .pixels g0
        .org slice_address + 1 * GLYPH_SIZE
        .pixels g1
        .org slice_address + 2 * GLYPH_SIZE
        .pixels g2
        .org slice_address + 3 * GLYPH_SIZE
        .pixels g3
        .org slice_address + 4 * GLYPH_SIZE
        .pixels g4
        .org slice_address + 5 * GLYPH_SIZE
        .pixels g5
        .org slice_address + 6 * GLYPH_SIZE
        .pixels g6
        .org slice_address + 7 * GLYPH_SIZE
        .pixels g7
slice_address .set slice_address + 1
        .endmacro
