import type { Choice } from '../io/index';
import { flagOf, shellWord } from '../io/wording';

/** The command line that would settle a choice. Only the user can pick among several answers, so a word stands in. */
export function rerunLine(args: string[], { option, candidates, file }: Choice): string {
  const answer =
    candidates.length === 1 ? shellWord(candidates[0]) : option.replace(/.*Column$/, 'column').toUpperCase();
  const flag = flagOf(option);
  const withSheet = (word: string): string => `${shellWord(word.replace(/#[^/\\]*$/, ''))}#${answer}`;
  const words = args
    .filter((word, k) => file || (word !== flag && args[k - 1] !== flag && !word.startsWith(`${flag}=`)))
    .map((word, k, kept) =>
      file && (kept[k - 1] === `--${file}` || word.startsWith(`--${file}=`))
        ? withSheet(word)
        : shellWord(word),
    );
  const partner = option === 'xColumn' && !args.includes('--y-column') ? ' --y-column COLUMN' : '';
  return `comatroid ${words.join(' ')}${file ? '' : ` ${flag} ${answer}${partner}`}`;
}
