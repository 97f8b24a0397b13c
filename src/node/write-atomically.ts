import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync, writevSync } from 'node:fs';
import { dirname } from 'node:path';

/** Replaces a file in one step, so that a crash or a second run never sees half of it. */
export function writeAtomically(path: string, content: string | Uint8Array | readonly Uint8Array[]): void {
  const draft = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    if (typeof content === 'string' || content instanceof Uint8Array) writeFileSync(draft, content);
    else writeParts(draft, content);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Spares the memory for joining them. */
function writeParts(path: string, parts: readonly Uint8Array[]): void {
  const file = openSync(path, 'w');
  try {
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    if (writevSync(file, parts) < length) throw new Error('it was written only in part');
  } finally {
    closeSync(file);
  }
}
