// Runs in the browser: the smallest host of the engine.
import { CompatData } from '../../src/data/compat-data.js';
import { CORRECTIONS } from '../../src/data/corrections/index.js';
import { checkInputs } from '../../src/engine/index.js';
import { languageOfName } from '../../src/files/languages.js';
import { memoryHost } from '../../src/files/memory-host.js';
import { loadAll } from '../../src/model/lazy.js';
import { runSync } from '../../src/model/task.js';
import { openProject } from '../../src/settings/project.js';

export async function check(files, sources, version) {
  const data = new CompatData(new Uint8Array(await (await fetch('/data')).arrayBuffer()), CORRECTIONS);
  await loadAll();

  const host = memoryHost(new Map(Object.entries(files).map(([name, text]) => ['/app/' + name, text])));
  const walked = sources.map((name) => ({
    path: '/app/' + name,
    realPath: '/app/' + name,
    language: languageOfName(name),
  }));
  const found = { roots: ['/app/src'], named: [], walked, jsonFiles: new Set(), problems: [], notices: [] };
  return JSON.stringify(
    runSync(checkInputs({ found }, openProject({ cwd: '/app' }, host, data), { version })),
  );
}
