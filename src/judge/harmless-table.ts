interface HarmlessRow {
  /** Each also stands for the keys below it; `*` matches any run of characters. */
  features: string[];
  reason: string;
}

/** Turns names, a space apart, into keys. */
const below =
  (parent: string) =>
  (names: string): string[] =>
    names.split(' ').map((name) => `${parent}.${name}`);
const properties = below('css.properties');
const api = below('api');
const atRules = below('css.at-rules');
const elements = below('html.elements');
const attributes = below('html.elements.*');
const globalAttributes = below('html.global_attributes');
const relations = below('html.elements.*.rel');

/**
 * Features whose absence leaves all content readable and every control usable. A miss is a warning.
 * A feature is not listed if it can change the layout, hide or reveal content, or make a script throw.
 * Nor are selectors: one that a browser does not know voids its whole rule.
 */
export const HARMLESS: HarmlessRow[] = [
  {
    features: properties(
      'text-wrap.balance text-wrap.pretty text-wrap.stable text-wrap-style hyphens hyphenate-* hanging-punctuation ' +
        'orphans widows line-break word-break.auto-phrase text-justify text-spacing-trim text-autospace',
    ),
    reason: 'lines break in the ordinary way',
  },
  {
    features: [
      ...properties(
        'font-smooth text-rendering font-kerning font-optical-sizing font-synthesis* font-size-adjust ' +
          'font-variant-numeric font-variant-ligatures font-variant-alternates font-variant-east-asian ' +
          'font-variant-emoji font-language-override font-palette',
      ),
      ...atRules('font-face.*-override font-face.size-adjust'),
    ],
    reason: 'the text is shown without this refinement',
  },
  {
    features: properties('font-family.system-ui font-family.ui-* font-family.math'),
    reason: 'an unknown font name is skipped, and the next one applies',
  },
  {
    features: atRules('font-face.font-display'),
    reason: "the font loads in the browser's default way",
  },
  {
    features: properties(
      'text-decoration-skip* text-decoration-thickness text-decoration-color text-decoration-style ' +
        'text-underline-offset text-underline-position',
    ),
    reason: 'the line is drawn in its default style',
  },
  {
    features: properties('speak speak-as'),
    reason: 'screen readers read the text in their default way',
  },
  {
    features: properties('text-size-adjust'),
    reason: 'a browser without it does not enlarge text, or does so in its default way',
  },
  {
    features: properties(
      'accent-color caret-color caret-shape caret-animation color-scheme scrollbar-color scrollbar-width ' +
        'scrollbar-gutter -webkit-tap-highlight-color -webkit-touch-callout cursor resize outline-offset',
    ),
    reason: "the browser's own controls and pointers keep their default look",
  },
  {
    features: [
      ...properties('scroll-behavior overscroll-behavior* overflow-anchor'),
      ...api('*.options_behavior_parameter'),
    ],
    reason: 'the page scrolls in the default way',
  },
  {
    features: api('Element.scrollIntoView.options_parameter'),
    reason: 'the element is scrolled into view, at once and to the top',
  },
  {
    features: properties('touch-action.manipulation'),
    reason: 'taps still work, after the usual delay',
  },
  {
    features: properties('will-change content-visibility.auto contain-intrinsic-* image-rendering'),
    reason: 'it is a hint for rendering',
  },
  {
    features: properties(
      'color-adjust print-color-adjust forced-color-adjust break-after break-before break-inside page-break-*',
    ),
    reason: 'printing, columns and forced colours keep their defaults',
  },
  {
    features: [
      ...properties('view-transition-* interpolate-size transition-behavior'),
      ...atRules('view-transition starting-style'),
    ],
    reason: 'the change happens at once, without its animation',
  },
  {
    features: atRules('page'),
    reason: 'pages are printed with the default size and margins',
  },
  {
    features: below('css.at-rules.media')(
      'prefers-* forced-colors inverted-colors color-gamut *dynamic-range',
    ),
    reason: 'the query does not match, so the default styles stay',
  },
  {
    features: [
      ...attributes('loading decoding fetchpriority blocking'),
      ...relations(
        'preload prefetch preconnect dns-prefetch prerender modulepreload expect compression-dictionary',
      ),
      ...elements(
        'link.as link.imagesrcset link.imagesizes link.crossorigin script.crossorigin video.preload audio.preload',
      ),
      ...elements('script.async script.type.speculationrules'),
    ],
    reason: 'it is a hint for loading, and the resource loads without it',
  },
  {
    features: [
      ...attributes('referrerpolicy integrity ping attributionsrc'),
      ...relations('noopener noreferrer'),
      ...globalAttributes('nonce'),
      ...elements('meta.name.referrer'),
      ...api('fetch.options_parameter.referrerPolicy'),
    ],
    reason: 'the link or resource works, though without this policy',
  },
  {
    features: [
      ...globalAttributes(
        'autocapitalize autocorrect autofocus enterkeyhint inputmode spellcheck translate writingsuggestions ' +
          'virtualkeyboardpolicy accesskey title',
      ),
      ...attributes('autocomplete'),
      ...elements('input.capture'),
      ...properties('ime-mode'),
    ],
    reason: 'it is a hint for input, and the field works without it',
  },
  {
    features: attributes('playsinline controlslist disablepictureinpicture disableremoteplayback'),
    reason: 'the media plays with the default controls',
  },
  {
    features: [...elements('meta.name link.sizes link.rel.manifest'), 'manifests.webapp.*'],
    reason: 'it dresses the browser or the installed app, and the page works without it',
  },
  {
    features: api(
      '*.touchstart_event *.touchmove_event *.touchend_event *.touchcancel_event *.gesture*_event',
    ),
    reason: 'a browser without touch input has no such events to send',
  },
  {
    features: api(
      '*.wheel_event *.mousewheel_event *.contextmenu_event *.auxclick_event *.dblclick_event *.mouseenter_event *.mouseleave_event',
    ),
    reason: 'a browser without a mouse has no such events to send',
  },
  {
    features: api(
      '*.beforeunload_event BeforeUnloadEvent *.selectstart_event *.beforeprint_event *.afterprint_event',
    ),
    reason: 'the browser goes ahead without telling the page first',
  },
  {
    features: api(
      '*.orientationchange_event *.deviceorientation*_event *.devicemotion_event Window.beforeinstallprompt_event ' +
        'Window.appinstalled_event Document.freeze_event Document.resume_event Document.prerenderingchange_event',
    ),
    reason: 'it announces something that does not happen in these browsers',
  },
  {
    features: api(
      '*.options_passive_parameter* *.options_preventScroll_parameter *.options_focusVisible_parameter ' +
        '*.options_willReadFrequently_parameter *.options_powerPreference_parameter *.options_desynchronized_parameter ' +
        '*.2d_context.options_alpha_parameter *.options_failIfMajorPerformanceCaveat_parameter *.options_latencyHint_parameter ' +
        'fetch.options_parameter.priority Request.Request.options_parameter.priority Worker.Worker.options_name_parameter',
    ),
    reason: 'the option is a hint, and the call works without it',
  },
  {
    features: api(
      'HTML*Element.loading HTML*Element.decoding HTML*Element.fetchPriority HTML*Element.referrerPolicy ' +
        'HTML*Element.integrity HTMLElement.nonce HTMLVideoElement.playsInline HTMLElement.enterKeyHint ' +
        'HTMLElement.inputMode HTMLElement.autocapitalize HTMLElement.autofocus HTMLElement.translate HTMLElement.spellcheck ' +
        'HTMLMediaElement.controlsList HTMLMediaElement.disableRemotePlayback HTMLVideoElement.disablePictureInPicture ' +
        '*RenderingContext2D.imageSmoothingQuality',
    ),
    reason: 'the property is a hint, and setting it does nothing where it is missing',
  },
  {
    features: api('HTMLImageElement.crossOrigin'),
    reason: 'the image is loaded and shown, though without CORS',
  },
  {
    features: [...api('MediaError.message'), 'javascript.builtins.Error.stack'],
    reason: 'the error is there, without this detail for logs',
  },
  {
    features: api('PerformanceEntry.navigationId *.interactionId'),
    reason: 'the measurement is there, without this label',
  },
  {
    features: api('Element.requestFullscreen.options_parameter'),
    reason: 'the element fills the screen in the default way',
  },
  {
    features: api('CSS.supports_static.optional_parens'),
    reason: 'the test says no, so the fallback applies',
  },
  {
    features: elements('iframe.allow iframe.allowfullscreen iframe.sandbox.*'),
    reason: 'a browser that does not know this permission applies its default to the frame',
  },
  {
    features: [
      ...elements('input.*.list datalist input.switch details.name select.size textarea.wrap.hard'),
      ...attributes('hr_in_select'),
      'html.elements.*.tick_marks',
      'html.elements.*.placeholder.line_breaks',
    ],
    reason: 'the control works in its plain form',
  },
  {
    features: [
      ...attributes('hreflang'),
      ...globalAttributes('elementtiming'),
      ...relations('icon alternate_stylesheet'),
      'html.elements.*.text_fragments',
    ],
    reason: 'it only describes the page or a link, which works without it',
  },
  {
    features: [
      ...elements('img.sizes.auto source.width source.height'),
      ...below('svg.global_attributes')('*-rendering color-interpolation'),
      ...properties('shape-rendering color-interpolation'),
    ],
    reason: 'the image is shown without this refinement',
  },
  {
    features: elements('time data wbr bdi output'),
    reason: 'the content is shown as plain text',
  },
];
