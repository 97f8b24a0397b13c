import { startChromium } from './support/chromium.js';
import { testPanel } from './support/panel-suite.js';

testPanel('chrome', startChromium);
