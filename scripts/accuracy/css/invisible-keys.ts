// The css keys that the visitor never reports, each with the reason. `*` matches any run of characters.

const below = (parent: string, names: string): string[] =>
  names
    .trim()
    .split(/\s+/)
    .map((name) => `css.${parent}.${name}`);

export const INVISIBLE_KEYS: { keys: string[]; reason: string }[] = [
  {
    reason:
      'It depends on the element that a rule matches, or on its parent, which a stylesheet does not show.',
    keys: [
      ...below(
        'properties',
        `
        *.svg_elements *.html_elements *.replaced_elements *.inline_elements align-self.context_flex* *-self.context_grid
        place-self.context_flex justify-self.context_block appearance.base-select.* direction.vertical_slider_direction
        display.contents.* display.list-item.legend-support display.none.option_is_hidden content.content_replacement
        position.absolutely_positioned_flex_children position.position_sticky_table_elements resize.block_level_support
        resize.iframe_elements white-space.textarea_support writing-mode.vertical_oriented_form_controls
        break-*.multicol_context* break-*.paged_context*
      `,
      ),
      ...below(
        'selectors',
        `
        *.svg_text_element *.no_parent_required active.non_a_elements hover.a_elements hover.all_elements
        fullscreen.all_elements placeholder-shown.non_text_types backdrop.dialog backdrop.popover
      `,
      ),
    ],
  },
  {
    reason: 'It depends on the language or the letters of the text.',
    keys: [
      ...below(
        'properties',
        `
        hyphens.language_* *.turkic_is text-transform.dutch_ij_digraph text-transform.greek_accented_characters
        text-transform.lowercase_sigma text-transform.uppercase_eszett
      `,
      ),
      'css.selectors.first-letter.dutch_ij_digraph',
    ],
  },
  {
    reason: 'It says whether a change is animated, which depends on the values that meet at run time.',
    keys: [
      'css.*.is_animatable',
      'css.selectors.*.animation_and_transition_support',
      'css.types.basic-shape.animation',
      ...below(
        'properties',
        `
        flex-grow.less_than_zero_animate font-palette.animation_computed grid-template-*.animation
        transition.gradients_can_animate transition-property.IDENT_value
      `,
      ),
    ],
  },
  {
    reason: 'It records a change in behaviour: the same source is valid before and after.',
    keys: [
      ...below(
        'properties',
        `
        anchor-name.position_after_layout border-image.optional_border_image_slice caption-side.writing-mode_relative_values
        container-type.weak_containment counter-reset.reset_does_not_affect_siblings line-clamp.height-based_clamping
        position-area.disables_auto_margins_and_insets
      `,
      ),
      ...below(
        'selectors',
        `
        *.top-layer_ancestor_matching_boundary *.not_match_link visited.privacy_measures nesting.at-scope scope.dom_api
        backdrop.inherit_from_originating_element marker.counter_support marker.quotes_support selection.text-decoration
      `,
      ),
      ...below('at-rules', 'font-face.src.drop_invalid_item media.media_query_values'),
      'css.types.gradient.*.premultiplied_gradients',
    ],
  },
  {
    reason: 'It is a test or a safety net, and so decides whether other uses are handled.',
    keys: ['css.at-rules.supports.*', 'css.selectors.*.forgiving_selector_list'],
  },
  {
    reason:
      'Another key stands for the same source: a member of this type, the property that takes it, or the query.',
    keys: [
      ...below(
        'types',
        `
        angle angle-percentage basic-shape blend-mode calc.gradient_color_stops calc-keyword color corner-shape-value
        dimension easing-function filter-function global_keywords gradient image integer length length-percentage
        line-style line-width number overflow percentage position position.* ratio resolution shape string string.*
        superellipse text-edge time timeline-range-name transform-function
      `,
      ),
      'css.properties.container*.name-only_queries',
    ],
  },
];
