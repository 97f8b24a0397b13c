import { detect } from '../../../src/detect/index.js';
import { linkFiles } from '../../../src/link/index.js';
import { whenLoaded } from '../../../src/model/lazy.js';
import { runAsync, wait } from '../../../src/model/task.js';
import { findInputs } from '../../../src/node/inputs.js';
import { openProjectOnDisk } from '../../../src/node/project.js';
import { data } from '../../support/detect.js';

/** What is gathered from the inputs, with the names of the `judged` files and of the only `consulted` ones. */
export async function gatherIn(
  cwd,
  paths,
  { documents, configuredLanguage = () => undefined, ...options } = {},
) {
  const project = { ...openProjectOnDisk({ cwd }), configuredLanguage };
  const inputs = await whenLoaded(() => findInputs(paths, options, project));
  const analyse = (batch) =>
    wait(Promise.all(batch.map((document) => whenLoaded(() => detect(document, data)))));
  const linked = await runAsync(linkFiles({ ...inputs, documents }, project, { analyse }));
  const names = (judged) =>
    linked.files.filter((file) => file.judged === judged).map((file) => file.document.name);
  return {
    ...linked,
    addOriginalPlaces: (file, findings) => runAsync(linked.addOriginalPlaces(file, findings)),
    judged: names(true),
    consulted: names(false),
  };
}
