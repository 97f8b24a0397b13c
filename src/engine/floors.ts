import type { PlacedFloor } from '../build/floor.js';
import type { CompatData } from '../data/compat-data.js';
import type { FileJudge } from '../judge/file-judge.js';
import { judge, type Surroundings } from '../judge/verdict.js';
import type { AnalysedFile } from '../model/analysis.js';
import type { Targets } from '../model/targets.js';
import type { Use } from '../model/use.js';

/** Makes one error of each framework's floor. Its other features count only for the minimum versions. */
export class FloorJudge {
  readonly judged = new Set<PlacedFloor>();

  constructor(
    private readonly fileJudge: FileJudge,
    private readonly data: CompatData,
  ) {}

  /** Judges the floors that are placed in a package.json, and returns the uses of those in the file itself. */
  add(
    file: AnalysedFile,
    floors: readonly PlacedFloor[],
    surroundings: Surroundings,
    targets: Targets,
  ): Use[] {
    // A framework's own code is loaded by every page, wherever the file is.
    const around = { ...surroundings, audience: undefined };
    return floors.flatMap((floor) => {
      if (this.judged.has(floor)) return [];
      this.judged.add(floor);
      const { document } = floor;
      const verdicts = floor.uses.map((use) => judge(use, around, this.data));
      const failing = verdicts.filter(({ broken }) => broken & targets.exactReleases);
      // Of those that cost as much as the first, the one that names every target which fails.
      const alike = failing.filter(({ impact }) => impact === failing[0]!.impact);
      const all = alike.reduce((releases, { broken }) => releases | broken, 0n) & targets.exactReleases;
      const shown = alike.find(({ broken }) => (broken & all) === all) ?? failing[0];
      for (const verdict of verdicts)
        if (verdict !== shown) this.fileJudge.demands.add(verdict, document.name);
      if (!shown) return [];
      if (document === file.document) return shown.use;
      const analysis = { ...file.analysis, directives: [], problems: [] };
      this.fileJudge.judge({ ...file, document, analysis }, [shown.use], around, targets);
      return [];
    });
  }
}
