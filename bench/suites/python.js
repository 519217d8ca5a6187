// What users of Python would otherwise run, at sizes that those finish.
import { besidePeer } from '../beside-peer.js';
import { sized } from '../measure.js';
import { hasPython, kmedoids, spopt } from '../yardsticks/python.js';

if (hasPython('kmedoids'))
  besidePeer('kmedoids', kmedoids, sized(['fl1400', 'pcb3038', 'rl5934'], [400]), [10, 100]);
if (hasPython('spopt', 'highspy'))
  besidePeer('spopt', spopt, sized([100, 200], [25]), sized([5, 20], [5]), 'exact');
