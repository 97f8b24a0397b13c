import { startFirefox } from './support/firefox.js';
import { testPanel } from './support/panel-suite.js';

testPanel('firefox', startFirefox);
