/** The markup keys that source code cannot show, by reason. `*` matches any run of characters. */
export const INVISIBLE_KEYS: Record<string, string[]> = {
  'a restriction or safeguard that the browser applies by itself': [
    'html.elements.*.implicit_noopener',
    'html.elements.base.href.forbid_data_javascript_urls',
    'html.elements.iframe.cross-origin-top-navigation-by-user-activation',
    'html.elements.img.usemap.case_sensitive',
    'html.elements.input.type_password.insecure_login_handling',
    'html.elements.video.autoplay.requires_muted_audio',
  ],
  'default styles, layout or roles, which no markup asks for': [
    'html.elements.*.aspect_ratio_computed_from_attributes',
    'html.elements.h1.no_ua_styles_in_article_aside_nav_section',
    'html.elements.hgroup.implicit_group_role',
    'html.elements.summary.display_list_item',
    'mathml.elements.semantics.advanced_visible_child_selection',
    'mathml.global_attributes.dir.rtl_operator_mirroring',
  ],
  "the browser's own interface": [
    'html.elements.details.search_match_opens',
    'html.elements.input.type_date.disables_invalid_values_in_picker_ui',
    'html.elements.input.type_range.labeled_values',
    'html.global_attributes.inert.ignores_find_in_page',
    'svg.elements.title.tooltip_display',
  ],
  'it only matters together with a style sheet, whose own keys are reported': [
    'html.elements.*.implicit_anchor_reference',
    'html.elements.input.type_range.vertical_orientation',
    'svg.elements.path.d.path',
  ],
  'it depends on what happens at run time': [
    'html.elements.script.type.module.http_errors_not_cached',
    'svg.global_attributes.class.animation_support',
  ],
};
