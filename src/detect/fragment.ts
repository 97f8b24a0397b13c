/** Text for a visitor, with the way back to the text that it was taken from. */
export interface Fragment {
  text: string;
  /** The outer offset of the character at `index`; undefined for one that was made up. */
  locate: (index: number) => number | undefined;
}

/** A fragment that stands unchanged at `offset`. */
export function fragmentAt(text: string, offset: number): Fragment {
  return { text, locate: (index) => offset + Math.min(index, text.length) };
}

/** Pieces a fragment together from copied and made-up text. Uses that start in made-up text are dropped. */
export class FragmentBuilder {
  private text = '';
  private readonly pieces: { start: number; offset: number | undefined }[] = [];

  /** Adds text that stands at `offset` in the outer text. */
  copy(text: string, offset: number): this {
    return this.append(text, offset);
  }

  /** Adds text that the outer text does not have. */
  insert(text: string): this {
    return this.append(text, undefined);
  }

  build(): Fragment {
    const { pieces } = this;
    const locate = (index: number): number | undefined => {
      let low = 0;
      let high = pieces.length - 1;
      while (low < high) {
        const middle = (low + high + 1) >> 1;
        if (pieces[middle]!.start <= index) low = middle;
        else high = middle - 1;
      }
      const piece = pieces[low];
      return piece?.offset === undefined ? undefined : piece.offset + index - piece.start;
    };
    return { text: this.text, locate };
  }

  private append(text: string, offset: number | undefined): this {
    if (text) this.pieces.push({ start: this.text.length, offset });
    this.text += text;
    return this;
  }
}
