import { FragmentBuilder, type Fragment } from '../fragment.js';

/** Text for a fragment, with its place in the source unless it is made up. */
export interface Piece {
  text: string;
  offset?: number;
}

export function fragmentOfPieces(pieces: Piece[]): Fragment {
  const builder = new FragmentBuilder();
  for (const { text, offset } of pieces) {
    if (offset === undefined) builder.insert(text);
    else builder.copy(text, offset);
  }
  return builder.build();
}
