import type { AnalysedFile, Analysis, SourceDocument } from '../model/analysis.js';
import type { Language } from '../model/language.js';
import { remember } from '../model/objects.js';
import type { Content } from '../files/content.js';
import type { EncodingHints } from '../files/decode.js';
import { readContent, realPathOf } from '../node/disk.js';
import { shownPath } from '../files/paths.js';
import type { Omissions } from './omissions.js';

/** Analyses a batch of documents, perhaps in parallel or from a cache. The results are in the same order. */
export type Analyse = (documents: readonly SourceDocument[]) => Promise<Analysis[]>;

/** Reads the file that reports call `name`. */
export type ReadFile = (path: string, hints: EncodingHints, name: string) => Content;

type Place = Omit<SourceDocument, 'text'>;
type Stored = SourceDocument | Exclude<Content, { text: string }>;

/** The documents of a run. Each is read once, whatever it is called, and they are analysed in batches. */
export class FileSet {
  /** By real path or URL. */
  private readonly contents = new Map<string, Stored>();
  private readonly realPaths = new Map<string, string>();
  private readonly analysed = new Map<SourceDocument, AnalysedFile>();
  private readonly judged = new Set<Stored>();
  private readonly pending: SourceDocument[] = [];

  constructor(
    private readonly cwd: string,
    private readonly analyse: Analyse,
    private readonly omissions: Omissions,
    private readonly readFile: ReadFile = (path, hints) => readContent(path, hints),
  ) {}

  get files(): AnalysedFile[] {
    return [...this.analysed.values()];
  }

  /** Adds text that is already in memory. It hides the file at its path. */
  addDocument(document: SourceDocument): void {
    if (document.path) this.contents.set(this.realPathOf(document.path), document);
    this.pending.push(document);
    this.judged.add(document);
  }

  addFile(
    { path, realPath, language }: { path: string; realPath?: string; language: Language },
    judged: boolean,
    inherited?: string,
  ): SourceDocument | undefined {
    if (realPath) this.realPaths.set(path, realPath);
    const name = shownPath(this.cwd, path);
    const read = (): Content => this.readFile(path, { language, inherited }, name);
    return this.add(this.realPathOf(path), { name, path, language }, read, judged);
  }

  /** Reads a document, unless it is here already. Once it is added as judged, it stays so. */
  add(key: string, place: Place, read: () => Content, judged: boolean): SourceDocument | undefined {
    const content = this.contents.get(key) ?? this.store(key, place, read());
    if (judged && !this.judged.has(content)) {
      this.judged.add(content);
      if ('failure' in content) this.omissions.unreadable(place.name, content.failure);
      if ('binary' in content) this.omissions.add('binary', place.name);
    }
    return 'text' in content ? content : undefined;
  }

  /** The document at a path, if it has been read. */
  documentAt(path: string): SourceDocument | undefined {
    const content = this.contents.get(this.realPathOf(path));
    return content && 'text' in content ? content : undefined;
  }

  isJudged(path: string): boolean {
    const document = this.documentAt(path);
    return document !== undefined && this.judged.has(document);
  }

  /** Analyses what was added since the last call. */
  async analysePending(): Promise<void> {
    const batch = this.pending.splice(0);
    if (batch.length === 0) return;
    const analyses = await this.analyse(batch);
    batch.forEach((document, i) => {
      const judged = this.judged.has(document);
      this.analysed.set(document, { document, analysis: analyses[i]!, linked: new Map(), judged });
    });
  }

  /** For a document that has been analysed. */
  fileOf(document: SourceDocument): AnalysedFile {
    const file = this.analysed.get(document)!;
    // It may have been read for its types before anything loaded it.
    file.judged = this.judged.has(document);
    return file;
  }

  private store(key: string, place: Place, content: Content): Stored {
    // The content itself becomes the document, since its text may not have been read yet.
    const stored = 'text' in content ? Object.assign(content, place) : content;
    if ('text' in stored) this.pending.push(stored);
    this.contents.set(key, stored);
    return stored;
  }

  private realPathOf(path: string): string {
    return remember(this.realPaths, path, () => realPathOf(path));
  }
}
