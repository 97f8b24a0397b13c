import { detect } from '../../../src/detect/index.js';
import { whenLoaded } from '../../../src/model/lazy.js';
import { gather } from '../../../src/link/gather.js';
import { data } from '../../support/detect.js';

/** What is gathered from the inputs, with the names of the `judged` files and of the only `consulted` ones. */
export async function gatherIn(cwd, inputs, options = {}) {
  const defaults = { documents: [], ignore: [], gitignore: true, crawl: false, allowOrigins: [] };
  const request = { cwd, inputs, configuredLanguage: () => undefined, ...defaults, ...options };
  const gathered = await gather(request, (batch) =>
    Promise.all(batch.map((document) => whenLoaded(() => detect(document, data)))),
  );
  const names = (judged) =>
    gathered.files.filter((file) => file.judged === judged).map((file) => file.document.name);
  return { ...gathered, judged: names(true), consulted: names(false) };
}
