// What users of R and of npm would otherwise run, at sizes that those finish.
import { besidePeer } from '../beside-peer.js';
import { reportPeakMemory, sized } from '../measure.js';
import { kMedoids } from '../yardsticks/k-medoids.js';
import { hasPam, pam } from '../yardsticks/pam.js';

if (hasPam()) besidePeer("R's pam", pam, sized(['fl1400', 'pcb3038', 'rl5934'], [400]), [10, 100]);
else console.log("  R's pam is skipped: it needs Rscript and the package cluster (Debian's r-cran-cluster).");
besidePeer('k-medoids', kMedoids, sized([150, 300, 600], [60]), [5, 10]);
reportPeakMemory();
