export { findPolyfills } from './find.js';
export { importsFor, offerPolyfill, type PolyfillOffer } from './offer.js';
