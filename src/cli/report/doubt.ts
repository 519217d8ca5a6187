// A wide gap is easily taken for a poor answer, when it is most often the bound that falls short.
import type { SolveOptions } from '../../index';
import { type Answer, gapOf, type Proof } from '../answer';

const WIDE_GAP = 0.01;

function remedyOf({ status }: Proof, { effort = 'certified' }: SolveOptions): string {
  if (status === 'interrupted') return 'A longer run would narrow the gap.';
  if (status === 'time-limit') return 'A longer --time-limit would narrow the gap.';
  if (effort === 'exact') return 'HiGHS, which would narrow the gap, could not load or could not finish.';
  return effort === 'fast'
    ? '--effort fast seeks no proof: --effort certified would narrow the gap.'
    : '--effort exact would narrow the gap. Give it a --time-limit, as a full proof can take very long.';
}

/** What the widest gap means, if it is wide and wider than was asked for. */
export function doubtOf(answers: Answer[], options: SolveOptions): string | undefined {
  const [widest] = [...answers].sort((a, b) => (b.proof?.gap ?? 0) - (a.proof?.gap ?? 0));
  const { proof, unserved, sites } = widest;
  if (!proof || proof.gap <= Math.max(WIDE_GAP, options.gap ?? 0)) return undefined;
  const which = answers.length > 1 ? `The answer for p = ${sites.length}` : 'This answer';
  const meaning =
    unserved > proof.unservedBound
      ? 'no sites were found that serve more, though there may be some'
      : `the gap of ${gapOf(proof)} is the most that better sites could save, and they may not exist`;
  return `${which} may still be the best: ${meaning}. ${remedyOf(proof, options)}`;
}
