import { resolve } from 'node:path';
import { openProject, type Project, type ProjectOptions } from '../settings/project.js';
import { nodeHost } from './host.js';
import { loadCompatData } from './load-data.js';

export function openProjectOnDisk(options: Partial<ProjectOptions>): Project {
  const cwd = resolve(options.cwd ?? '.');
  return openProject({ ...options, cwd }, nodeHost(cwd), loadCompatData());
}
