import { UserError } from '../../model/user-error.js';
import { contentOf, type Content } from '../../files/content.js';
import type { EncodingHints } from '../../files/decode.js';
import { readContent } from '../disk.js';
import { digestOf } from './store.js';

/**
 * Reads a file with its digest. If that is the known one, the text is left on the disk until something asks for it:
 * decoding and keeping every text would take a tenth of a cached run.
 */
export function readUnlessKnown(path: string, hints: EncodingHints, known: string | undefined): Content {
  return readContent(path, hints, (bytes) => {
    const digest = `${hints.language} ${hints.inherited} ${digestOf(bytes)}`;
    if (digest !== known) return Object.assign(contentOf(bytes, hints), { digest });
    return new KnownContent(path, hints, digest);
  });
}

class KnownContent {
  private read: string | undefined;

  constructor(
    private readonly path: string,
    private readonly hints: EncodingHints,
    readonly digest: string,
  ) {}

  get text(): string {
    if (this.read !== undefined) return this.read;
    const content = readUnlessKnown(this.path, this.hints, undefined);
    if ('text' in content && content.digest === this.digest) return (this.read = content.text);
    throw new UserError(`${this.path} changed while it was being checked. Run the check again.`);
  }
}
