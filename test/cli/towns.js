// Four towns whose answers can be worked out by hand, and a matrix without coordinates.
import { answerOf, comatroid } from './command.js';

export const input =
  'name,x,y,demand,old,rent\nAsh,0,0,3,no,20\nBirch,5,0,1,yes,1\nCedar,100,0,2,no,30\nDale,110,0,4,no,90\n';
export const MATRIX = ',u,v,w\nA,1,2,9\nB,5,3,1\nC,4,NA,4\n';
export const answer = (args) => answerOf(args, { input });
export const printed = (args, text = input) => comatroid(args, { input: text }).stdout.replace(/ +/g, ' ');
