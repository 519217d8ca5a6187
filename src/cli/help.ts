export const HELP = `Chooses p sites so that the clients' total weighted cost to their nearest site is least.

Usage
  comatroid solve FILE -p N      a good answer, and a proof of how good it is
  comatroid solve FILE -p 2..10  a table for choosing p
  comatroid descend FILE -p N    steepest descent alone
  comatroid work --redis URL     take jobs from a queue; see work --help

FILE holds points, a matrix, pairs in long form or an edge list, as CSV, xlsx,
JSON, Parquet, NumPy .npy, GeoJSON, a shapefile or a GeoPackage; or a table from
OSRM, Valhalla, GraphHopper or Google; or an OR-Library, Kochetov or TSPLIB
instance. It may be gzipped or zipped, or - for standard input. FILE#SHEET names
a sheet or a layer.

Solving
  -p N                   sites to open; default: what the file states
  --add N                in place of -p: N more than the required sites; or 1..5
  --effort E             solve: fast, certified (the default) or exact
  --gap G                solve: stop at this proven gap, as 0.01 or 1%
  --time-limit S         solve: seconds for each p
  --seed N               solve: seed of the search
  --guarantee            descend: print the steepness and its bound
  --require IDS          sites that stay open, with commas between
  --existing FILE        more sites, all required
  --existing-column NAME 1, true, yes, existing or required marks a required site
  --exclude IDS          sites that may not open
  --cutoff C             a pair that costs more cannot be used

Reading
  --format F             points, matrix, condensed, long, edges, orlib, kochetov
                         or tsplib; or csv, tsv, xlsx, json, geojson, osrm or npy
  --sites FILE           beside points, the candidate sites; beside costs, the
                         sites' coordinates and other columns, joined by id
  --clients FILE         beside costs, the clients' coordinates and weights
  --weights FILE         the clients' weights, joined by id
  --sheet NAME           the sheet of a workbook, or the layer of a GeoPackage
  --skip N               lines to pass over at the top of FILE
  --decimal D            . or , where no cell of the file settles it
  --encoding E           the code page of text that is not Unicode

Reading columns, by name or by position, as '#5'
  --site-column NAME     --client-column NAME   --cost-column NAME
  --x-column NAME        --y-column NAME        --geometry-column NAME
  --weight-column NAME   none counts each client once
  --id-column NAME       none numbers the rows
  --features NAMES       these columns are the coordinates; or all

Reading points
  --metric M             euclidean, sqeuclidean, manhattan, cosine, haversine,
                         or gower for a mix of numbers and text
  --round R              floor, nearest or ceil, for distances between points
  --crs EPSG:N           the system of a file that is not in degrees and states none
  --radians              longitudes and latitudes are in radians
  --pair-order O         lat-lon or lon-lat, where one cell holds both

Reading costs
  --rows R               what a matrix's rows are: sites or clients
  --labels L             where a matrix has ids: both, rows, columns or none
  --margins NAMES        a matrix's rows and columns that hold no costs; or none
  --symmetric            a cost given one way holds both ways
  --self-cost N          the cost from a place to itself
  --directed             each edge runs one way only

Writing
  --json                 print JSON in place of the summary
  --assignments OUT.csv  each client's site, cost and weight
  --geojson OUT.geojson  the open sites and the clients as points
  --plot OUT.svg         a map; without coordinates, cost against p

  -h, --help             -v, --version

Exit status: 0 for an answer, 2 for bad input or usage, 130 after Ctrl-C, which
prints the best answer so far.
`;
