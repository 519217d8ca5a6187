import { widthOf } from '../text';
import { text } from './svg';
import type { Pixel, View } from './view';

export interface Label {
  place: Pixel;
  /** How far its mark reaches. */
  radius: number;
  words: string;
  style: Record<string, string>;
}

const HALO = { stroke: '#fff', 'stroke-width': 4, 'stroke-linejoin': 'round', 'aria-hidden': 'true' };

/** Writes each label on the first side of its mark that is free. One with no room is left out. */
export function drawLabels(labels: Label[], { box }: View): string[] {
  const taken = labels.map(({ place: [x, y], radius }) => ({
    left: x - radius,
    right: x + radius,
    y,
    radius,
  }));
  return labels.flatMap(({ place: [x, y], radius, words, style }) => {
    const width = 7.8 * widthOf(words);
    const [beside, over] = [radius + 4, radius + 10];
    const sides = [
      [beside, 0],
      [-beside - width, 0],
      [-width / 2, -over],
      [-width / 2, over],
    ];
    const room = sides
      .map(([across, down]) => ({ left: x + across, right: x + across + width, y: y + down, radius: 7 }))
      .find(
        ({ left, right, y: middle }) =>
          left > box.x &&
          right < box.x + box.width &&
          taken.every(
            (other) =>
              right < other.left || left > other.right || Math.abs(middle - other.y) > 7 + other.radius,
          ),
      );
    if (!room) return [];
    taken.push(room);
    const [anchor, from] =
      room.left > x ? ['start', room.left] : room.right < x ? ['end', room.right] : ['middle', x];
    const own = { ...style, 'text-anchor': anchor };
    return [text(from, room.y + 4.5, words, { ...own, ...HALO }), text(from, room.y + 4.5, words, own)];
  });
}
