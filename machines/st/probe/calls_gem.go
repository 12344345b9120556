package probe

import "strings"

// numbered gives each name of a run its number, counting from the run's key.
func numbered(runs map[uint16]string) map[uint16]string {
	names := map[uint16]string{}
	for first, run := range runs {
		for i, name := range strings.Fields(run) {
			names[first+uint16(i)] = name
		}
	}
	return names
}

var aesNames = numbered(map[uint16]string{
	10:  "appl_init appl_read appl_write appl_find appl_tplay appl_trecord appl_bvset appl_yield appl_search appl_exit",
	20:  "evnt_keybd evnt_button evnt_mouse evnt_mesag evnt_timer evnt_multi evnt_dclick",
	30:  "menu_bar menu_icheck menu_ienable menu_tnormal menu_text menu_register menu_popup menu_attach menu_istart menu_settings",
	40:  "objc_add objc_delete objc_draw objc_find objc_offset objc_order objc_edit objc_change objc_sysvar",
	50:  "form_do form_dial form_alert form_error form_center form_keybd form_button",
	70:  "graf_rubberbox graf_dragbox graf_movebox graf_growbox graf_shrinkbox graf_watchbox graf_slidebox",
	77:  "graf_handle graf_mouse graf_mkstate scrp_read scrp_write scrp_clear",
	90:  "fsel_input fsel_exinput",
	100: "wind_create wind_open wind_close wind_delete wind_get wind_set wind_find wind_update wind_calc wind_new",
	110: "rsrc_load rsrc_free rsrc_gaddr rsrc_saddr rsrc_obfix rsrc_rcfix",
	120: "shel_read shel_write shel_get shel_put shel_find shel_envrn shel_rdef shel_wdef",
	130: "appl_getinfo",
})

// aesTexts are the calls whose first address is that of a text.
var aesTexts = map[string]bool{
	"appl_find": true, "menu_register": true, "form_alert": true, "scrp_write": true, "fsel_input": true,
	"fsel_exinput": true, "rsrc_load": true, "shel_write": true, "shel_find": true,
}

var vdiNames = numbered(map[uint16]string{
	1:   "v_opnwk v_clswk v_clrwk v_updwk v_escape v_pline v_pmarker v_gtext v_fillarea v_cellarray v_gdp",
	12:  "vst_height vst_rotation vs_color vsl_type vsl_width vsl_color vsm_type vsm_height vsm_color vst_font vst_color",
	23:  "vsf_interior vsf_style vsf_color vq_color vq_cellarray v_locator v_valuator v_choice v_string vswr_mode vsin_mode",
	35:  "vql_attributes vqm_attributes vqf_attributes vqt_attributes vst_alignment",
	100: "v_opnvwk v_clsvwk vq_extnd v_contourfill vsf_perimeter v_get_pixel vst_effects vst_point vsl_ends vro_cpyfm",
	110: "vr_trnfm vsc_form vsf_udpat vsl_udsty vr_recfl vqin_mode vqt_extent vqt_width vex_timv vst_load_fonts",
	120: "vst_unload_fonts vrt_cpyfm v_show_c v_hide_c vq_mouse vex_butv vex_motv vex_curv vq_key_s vs_clip",
	130: "vqt_name vqt_fontinfo",
})

// The VDI functions that the probe treats apart.
const (
	vdiEscape = 5
	vdiText   = 8
	vdiShape  = 11

	// With these the AES looks at the keyboard and the mouse, all the time that it waits.
	vdiString    = 31
	vdiInputMode = 33
	vdiMouse     = 124
	vdiShiftKeys = 128
)

// vdiSubNames are for the functions that a second number divides.
var vdiSubNames = map[uint16]map[uint16]string{
	vdiEscape: numbered(map[uint16]string{
		1:  "vq_chcells v_exit_cur v_enter_cur v_curup v_curdown v_curright v_curleft v_curhome v_eeos v_eeol",
		11: "vs_curaddress v_curtext v_rvon v_rvoff vq_curaddress vq_tabstatus v_hardcopy v_dspcur v_rmcur",
	}),
	vdiShape: numbered(map[uint16]string{1: "v_bar v_arc v_pieslice v_circle v_ellipse v_ellarc v_ellpie v_rbox v_rfbox v_justified"}),
}
