import { reportOnProject } from '../support/check.js';

/** The files of an installed package. A string stands for its index.js. */
export function installed(name, files, manifest = {}, folder = `node_modules/${name}`) {
  const all = {
    'package.json': { name, version: '1.2.3', type: 'module', main: 'index.js', ...manifest },
    ...(typeof files === 'string' ? { 'index.js': files } : files),
  };
  return Object.fromEntries(Object.entries(all).map(([path, text]) => [`${folder}/${path}`, text]));
}

/** The report on `src` of an app whose src/main.js is `main`. */
export function reportOnApp(main, files, options = {}) {
  return reportOnProject(
    { 'package.json': { name: 'app' }, 'src/main.js': main, ...files },
    { paths: ['src'], targets: 'safari 15', ...options },
  );
}

/** The last part of each key in a package, with `doubted`, or else its severity. */
export function verdictsIn({ findings }) {
  const inPackages = findings.filter(({ dependency }) => dependency);
  return Object.fromEntries(
    inPackages.map(({ feature, severity, doubt }) => [
      feature.split('.').at(-1),
      doubt ? 'doubted' : severity,
    ]),
  );
}
