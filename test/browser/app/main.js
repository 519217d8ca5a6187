import { descend, InputError, solve } from 'comatroid';
import { readProblem } from 'comatroid/io';
import { createPool } from 'comatroid/worker';

globalThis.app = { createPool, descend, InputError, readProblem, solve };
