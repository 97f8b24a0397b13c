import type { Task } from '../model/task.js';
import type { AnalysedFile, SourceDocument } from '../model/analysis.js';
import type { Language } from '../model/language.js';
import { remember } from '../model/objects.js';
import type { Content } from '../files/content.js';
import type { Analyse, ReadFile } from './inputs.js';
import type { Host } from '../files/host.js';
import { shownPath } from '../files/paths.js';
import type { Omissions } from './omissions.js';

type Identity = Omit<SourceDocument, 'text'>;
type Stored = SourceDocument | Exclude<Content, { text: string }>;

/** The documents of a run. Each is read once, whatever it is called, and they are analysed in batches. */
export class FileSet {
  /** By real path or URL. */
  private readonly contents = new Map<string, Stored>();
  /** The documents that a host has fetched by itself, by URL. */
  private readonly served = new Map<string, SourceDocument>();
  private readonly realPaths = new Map<string, string>();
  private readonly analysed = new Map<SourceDocument, AnalysedFile>();
  private readonly judged = new Set<Stored>();
  private readonly pending: SourceDocument[] = [];

  constructor(
    private readonly cwd: string,
    private readonly host: Host,
    private readonly analyse: Analyse,
    private readonly omissions: Omissions,
    private readonly readFile: ReadFile = (path, hints) => host.readSource(path, hints),
  ) {}

  get files(): AnalysedFile[] {
    return [...this.analysed.values()];
  }

  /** Adds text that is already in memory. It hides the file at its path. */
  addDocument(document: SourceDocument): void {
    if (document.path) this.contents.set(this.realPathOf(document.path), document);
    else this.served.set(document.name, document);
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
  add(key: string, identity: Identity, read: () => Content, judged: boolean): SourceDocument | undefined {
    const content = this.contents.get(key) ?? this.store(key, identity, read());
    if (judged && !this.judged.has(content)) {
      this.judged.add(content);
      if ('failure' in content) this.omissions.unreadable(identity.name, content.failure);
      if ('binary' in content) this.omissions.add('binary', identity.name);
    }
    return 'text' in content ? content : undefined;
  }

  /** The document at a path, if it has been read. */
  documentAt(path: string): SourceDocument | undefined {
    const content = this.contents.get(this.realPathOf(path));
    return content && 'text' in content ? content : undefined;
  }

  documentServedAt(candidates: readonly URL[]): SourceDocument | undefined {
    return candidates.map(({ href }) => this.served.get(href.replace(/#.*/, ''))).find(Boolean);
  }

  isJudged(path: string): boolean {
    const document = this.documentAt(path);
    return document !== undefined && this.judged.has(document);
  }

  /** Analyses what was added since the last call. */
  *analysePending(): Task<void> {
    const batch = this.pending.splice(0);
    if (batch.length === 0) return;
    const analyses = yield* this.analyse(batch);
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

  private store(key: string, identity: Identity, content: Content): Stored {
    // The content itself becomes the document, since its text may not have been read yet.
    const stored = 'text' in content ? Object.assign(content, identity) : content;
    if ('text' in stored) this.pending.push(stored);
    this.contents.set(key, stored);
    return stored;
  }

  private realPathOf(path: string): string {
    return remember(this.realPaths, path, () => this.host.realPathOf(path));
  }
}
