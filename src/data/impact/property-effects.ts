// Written by scripts/property-effects, which tried each property in Chromium 156.

/** These moved or resized a box, or made text overflow. */
export const MOVES = `
  -webkit-border-before -webkit-border-horizontal-spacing -webkit-border-vertical-spacing
  -webkit-logical-height -webkit-logical-width -webkit-max-logical-height -webkit-max-logical-width
  -webkit-min-logical-height -webkit-min-logical-width -webkit-transform-origin-x -webkit-transform-origin-y
  align-content align-items align-self all anchor-name anchor-scope appearance aspect-ratio block-size border
  border-block border-block-end border-block-start border-bottom border-inline border-inline-end
  border-inline-start border-left border-right border-spacing border-style border-top bottom box-sizing
  break-after caption-side clear column-count column-fill column-gap column-height column-span column-width
  columns contain container container-name container-type content content-visibility cx cy direction display
  flex flex-basis flex-direction flex-flow flex-grow flex-shrink flex-wrap float font font-size
  font-size-adjust gap grid grid-area grid-auto-columns grid-auto-flow grid-auto-rows grid-column
  grid-column-end grid-column-start grid-row grid-row-end grid-row-start grid-template grid-template-areas
  grid-template-columns grid-template-rows height inline-size inset inset-block inset-block-end
  inset-block-start inset-inline inset-inline-end inset-inline-start justify-content justify-items
  justify-self left letter-spacing line-break line-height margin margin-block margin-block-end
  margin-block-start margin-bottom margin-inline margin-inline-end margin-inline-start margin-left
  margin-right margin-top max-block-size max-height max-inline-size max-width min-block-size min-height
  min-inline-size min-width offset offset-anchor offset-distance offset-path offset-position order overflow
  overflow-block overflow-inline overflow-wrap overflow-x overflow-y padding padding-block padding-block-end
  padding-block-start padding-bottom padding-inline padding-inline-end padding-inline-start padding-left
  padding-right padding-top place-content place-items place-self position position-anchor position-area
  position-try position-try-fallbacks r right rotate row-gap rx ry scale table-layout text-align
  text-align-last text-box text-box-trim text-emphasis text-emphasis-style text-fit text-indent text-wrap
  text-wrap-mode top transform transform-origin translate vertical-align visibility white-space
  white-space-collapse width word-break word-spacing writing-mode x y zoom`;

/** These moved nothing, but made text invisible against its background. */
export const HIDES = `
  -webkit-mask-box-image -webkit-text-fill-color -webkit-text-stroke -webkit-text-stroke-width background
  background-color background-image clip clip-path color filter mask mask-image opacity`;

/** These did neither. */
export const DECORATES = `
  -webkit-app-region -webkit-box-reflect -webkit-column-break-after -webkit-column-break-before
  -webkit-column-break-inside -webkit-locale -webkit-mask-composite -webkit-mask-position-x
  -webkit-mask-position-y -webkit-perspective-origin-x -webkit-perspective-origin-y -webkit-rtl-ordering
  -webkit-tap-highlight-color -webkit-text-combine -webkit-text-decorations-in-effect -webkit-text-security
  -webkit-text-stroke-color -webkit-transform-origin-z -webkit-user-drag accent-color alignment-baseline
  animation animation-composition animation-delay animation-direction animation-duration animation-fill-mode
  animation-iteration-count animation-name animation-play-state animation-range animation-range-end
  animation-range-start animation-timeline animation-timing-function animation-trigger backdrop-filter
  backface-visibility background-attachment background-blend-mode background-clip background-origin
  background-position background-position-x background-position-y background-repeat background-size
  baseline-shift baseline-source border-block-color border-block-end-color border-block-end-style
  border-block-end-width border-block-start-color border-block-start-style border-block-start-width
  border-block-style border-block-width border-bottom-color border-bottom-left-radius
  border-bottom-right-radius border-bottom-style border-bottom-width border-collapse border-color
  border-end-end-radius border-end-start-radius border-image border-image-outset border-image-repeat
  border-image-slice border-image-source border-image-width border-inline-color border-inline-end-color
  border-inline-end-style border-inline-end-width border-inline-start-color border-inline-start-style
  border-inline-start-width border-inline-style border-inline-width border-left-color border-left-style
  border-left-width border-radius border-right-color border-right-style border-right-width border-shape
  border-start-end-radius border-start-start-radius border-top-color border-top-left-radius
  border-top-right-radius border-top-style border-top-width border-width box-decoration-break box-shadow
  break-before break-inside buffered-rendering caret-animation caret-color caret-shape clip-rule
  color-interpolation color-interpolation-filters color-rendering color-scheme column-rule column-rule-break
  column-rule-color column-rule-inset column-rule-inset-cap column-rule-inset-cap-end
  column-rule-inset-cap-start column-rule-inset-end column-rule-inset-junction column-rule-inset-junction-end
  column-rule-inset-junction-start column-rule-inset-start column-rule-style column-rule-visibility-items
  column-rule-width column-wrap contain-intrinsic-block-size contain-intrinsic-height
  contain-intrinsic-inline-size contain-intrinsic-size contain-intrinsic-width corner-block-end-shape
  corner-block-start-shape corner-bottom-left-shape corner-bottom-right-shape corner-bottom-shape
  corner-end-end-shape corner-end-start-shape corner-inline-end-shape corner-inline-start-shape
  corner-left-shape corner-right-shape corner-shape corner-start-end-shape corner-start-start-shape
  corner-top-left-shape corner-top-right-shape corner-top-shape counter-increment counter-reset counter-set
  cursor d dominant-baseline dynamic-range-limit empty-cells field-sizing fill fill-opacity fill-rule
  flex-line-count flood-color flood-opacity font-family font-feature-settings font-kerning
  font-language-override font-optical-sizing font-palette font-stretch font-style font-synthesis
  font-synthesis-small-caps font-synthesis-style font-synthesis-weight font-variant font-variant-alternates
  font-variant-caps font-variant-east-asian font-variant-emoji font-variant-ligatures font-variant-numeric
  font-variant-position font-variation-settings font-weight forced-color-adjust frame-sizing
  hyphenate-character hyphenate-limit-chars hyphens image-orientation image-rendering initial-letter
  interactivity interest-delay interest-delay-end interest-delay-start interpolate-size isolation
  lighting-color list-style list-style-image list-style-position list-style-type margin-trim marker marker-end
  marker-mid marker-start mask-clip mask-composite mask-mode mask-origin mask-position mask-repeat mask-size
  mask-type math-depth math-shift math-style mix-blend-mode object-fit object-position object-view-box
  offset-rotate orphans outline outline-color outline-offset outline-style outline-width overflow-anchor
  overflow-clip-margin overlay overscroll-behavior overscroll-behavior-block overscroll-behavior-inline
  overscroll-behavior-x overscroll-behavior-y page page-break-after page-break-before page-break-inside
  paint-order perspective perspective-origin pointer-events position-try-order position-visibility
  print-color-adjust quotes reading-flow reading-order resize row-rule row-rule-break row-rule-color
  row-rule-inset row-rule-inset-cap row-rule-inset-cap-end row-rule-inset-cap-start row-rule-inset-end
  row-rule-inset-junction row-rule-inset-junction-end row-rule-inset-junction-start row-rule-inset-start
  row-rule-style row-rule-visibility-items row-rule-width ruby-align ruby-overhang ruby-position rule
  rule-break rule-color rule-inset rule-inset-cap rule-inset-end rule-inset-junction rule-inset-start
  rule-overlap rule-style rule-visibility-items rule-width scroll-axis-lock scroll-behavior
  scroll-initial-target scroll-margin scroll-margin-block scroll-margin-block-end scroll-margin-block-start
  scroll-margin-bottom scroll-margin-inline scroll-margin-inline-end scroll-margin-inline-start
  scroll-margin-left scroll-margin-right scroll-margin-top scroll-marker-group scroll-padding
  scroll-padding-block scroll-padding-block-end scroll-padding-block-start scroll-padding-bottom
  scroll-padding-inline scroll-padding-inline-end scroll-padding-inline-start scroll-padding-left
  scroll-padding-right scroll-padding-top scroll-snap-align scroll-snap-stop scroll-snap-type
  scroll-target-group scroll-timeline scroll-timeline-axis scroll-timeline-name scrollbar-color
  scrollbar-gutter scrollbar-width shape-image-threshold shape-margin shape-outside shape-rendering size speak
  stop-color stop-opacity stroke stroke-dasharray stroke-dashoffset stroke-linecap stroke-linejoin
  stroke-miterlimit stroke-opacity stroke-width tab-size text-anchor text-autospace text-box-edge
  text-combine-upright text-decoration text-decoration-color text-decoration-line text-decoration-skip-ink
  text-decoration-style text-decoration-thickness text-emphasis-color text-emphasis-position text-justify
  text-orientation text-overflow text-rendering text-shadow text-size-adjust text-spacing-trim text-transform
  text-underline-offset text-underline-position text-wrap-style timeline-scope timeline-trigger
  timeline-trigger-activation-range timeline-trigger-activation-range-end
  timeline-trigger-activation-range-start timeline-trigger-active-range timeline-trigger-active-range-end
  timeline-trigger-active-range-start timeline-trigger-name timeline-trigger-source touch-action transform-box
  transform-style transition transition-behavior transition-delay transition-duration transition-property
  transition-timing-function trigger-scope unicode-bidi user-select vector-effect view-timeline
  view-timeline-axis view-timeline-inset view-timeline-name view-transition-class view-transition-group
  view-transition-name view-transition-scope widows will-change window-drag z-index`;
