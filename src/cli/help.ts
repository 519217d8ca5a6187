export const HELP = `Chooses sites for clients, and proves how good the choice is.

Usage
  comatroid solve FILE [flags]        choose sites
  comatroid evaluate FILE --open IDS  score these sites
  comatroid descend FILE -p N         steepest descent alone
  comatroid work --redis URL          take jobs from a queue; see work --help

FILE holds points, a matrix, pairs in long form or an edge list, as CSV, xlsx,
JSON, Parquet, NumPy .npy, GeoJSON, a shapefile or a GeoPackage; or a table from
OSRM, Valhalla, GraphHopper or Google; or a benchmark instance. It may be gzipped
or zipped, or - for standard input. FILE#SHEET names a sheet or a layer.

Which sites are nearest to everyone, and how many should there be?
    comatroid solve towns.csv -p 5 --plot map.svg
    comatroid solve towns.csv -p 2..10
  -p N                   sites to open, or a range; default: what the file states
  --require IDS          sites that stay open, with commas between
  --exclude IDS          sites that may not open

How good are today's sites? What should we add or move, and what do we gain?
    comatroid evaluate towns.csv --open Leeds,Bristol --within 50
    comatroid solve towns.csv --existing-column depot --add 2 --within 50
    comatroid solve towns.csv -p 2 --baseline Leeds,Bristol
  --open IDS             evaluate: the sites to score; default: the existing ones
  --existing FILE        more sites, all required
  --existing-column NAME 1, true, yes, existing or required marks a required site
  --add N                in place of -p: N more than the required sites; or 1..5
  --baseline IDS         today's sites, to compare with; default: the existing ones
  --within D             also report the share of the weight served within D

How near can the farthest client be? How few sites reach all? Who can be reached?
    comatroid solve towns.csv -p 5 --objective center
    comatroid solve towns.csv --objective cover --cutoff 80
    comatroid solve towns.csv -p 5 --cutoff 80
  --objective O          median: the least total of weight × cost, the default;
                         center: the least worst cost; cover: the fewest or the
                         cheapest sites, with no -p
  --cutoff C             a pair that costs more cannot be used

Which sites pay for themselves?
    comatroid solve towns.csv --opening-cost-column rent --rate 0.01
  --opening-cost-column NAME   what each site costs to open; -p is then optional
  --opening-cost N       the same for every site, or for the column's blanks
  --rate R               money for a unit of weight × cost

What if sites fill up?
    comatroid solve towns.csv -p 5 --capacity 2000000
  --capacity-column NAME the most load that each site takes
  --capacity N           the same for every site, or for the column's blanks
  --load-column NAME     each client's load; default: its weight; none is 1 each
  --split                sites may share a client

How hard should it search?
    comatroid solve towns.csv -p 5 --effort exact --time-limit 60
  --effort E             solve: fast, certified (the default) or exact
  --gap G                solve: stop at this proven gap, as 0.01 or 1%
  --time-limit S         solve: seconds for each p
  --seed N               solve: seed of the search
  --guarantee            descend: print the steepness and its bound

Reading
  --format F             points, matrix, condensed, long or edges; csv, tsv, xlsx,
                         json, geojson, osrm or npy; orlib, kochetov, tsplib,
                         warehouses, ufllib, holmberg, capacitated or set-cover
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
  --assignments OUT.csv  each client's site, cost and weight, and any shares
  --geojson OUT.geojson  the open sites and the clients as points
  --plot OUT.svg         a map; without coordinates, a chart; for a range, cost
                         against p

  -h, --help             -v, --version

Exit status: 0 for an answer, 2 for bad input or usage, 130 after Ctrl-C, which
prints the best answer so far.
`;
