export const HELP = `Chooses p sites so that the clients' total weighted cost to their nearest site is least.

Usage
  comatroid solve FILE -p N      a good answer, and a proof of how good it is
  comatroid solve FILE -p 2..10  a table for choosing p
  comatroid descend FILE -p N    steepest descent alone
  comatroid work --redis URL     take jobs from a queue; see work --help

FILE holds points, a matrix, pairs in long form or an edge list, as CSV, TSV,
xlsx, GeoJSON, JSON, an OSRM table or NumPy .npy; or it is an OR-Library,
Kochetov or TSPLIB instance. It may be gzipped, or - for standard input.

Solving
  -p N                   sites to open; default: what the file states
  --effort E             solve: fast, certified (the default) or exact
  --gap G                solve: stop at this proven gap, as 0.01 or 1%
  --time-limit S         solve: seconds for each p
  --seed N               solve: seed of the search
  --guarantee            descend: print the steepness and its bound
  --require IDS          sites that stay open, with commas between
  --exclude IDS          sites that may not open
  --cutoff C             a pair that costs more cannot be used

Reading
  --format F             points, matrix, long, edges, orlib, kochetov or tsplib;
                         or csv, tsv, xlsx, json, geojson, osrm or npy
  --sites FILE           candidate sites, where FILE holds the clients' points
  --weights FILE         the clients' weights, joined by id
  --metric M             euclidean, sqeuclidean, manhattan, cosine or haversine
  --round R              floor, nearest or ceil, for distances between points
  --rows R               what a matrix's rows are: sites or clients
  --labels L             where a matrix has ids: both, rows, columns or none
  --directed             each edge runs one way only
  --decimal D            . or , where no cell of the file settles it
  --encoding E           the code page of text that is not Unicode
  --sheet NAME           the sheet of a workbook
  --site-column NAME     --client-column NAME   --cost-column NAME
  --x-column NAME        --y-column NAME
  --weight-column NAME   none counts each client once
  --id-column NAME       none numbers the rows

Writing
  --json                 print JSON in place of the summary
  --assignments OUT.csv  each client's site, cost and weight
  --geojson OUT.geojson  the open sites and the clients as points
  --plot OUT.svg         a map; without coordinates, cost against p

  -h, --help             -v, --version

Exit status: 0 for an answer, 2 for bad input or usage, 130 after Ctrl-C, which
prints the best answer so far.
`;
