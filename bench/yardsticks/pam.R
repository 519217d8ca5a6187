# Rscript pam.R MATRIX SIZE P: the median time and cost of three runs, as JSON.
arguments <- commandArgs(trailingOnly = TRUE)
size <- as.integer(arguments[2])
p <- as.integer(arguments[3])
costs <- matrix(readBin(arguments[1], "numeric", size * size, size = 4), size)
distances <- as.dist(costs)

set.seed(1)
runs <- replicate(3, {
  seconds <- system.time(fit <- cluster::pam(distances, p, variant = "faster"))[["elapsed"]]
  c(1000 * seconds, sum(apply(costs[fit$id.med, ], 2, min)))
})
cat(sprintf('{"ms": %.1f, "cost": %.0f}\n', median(runs[1, ]), median(runs[2, ])))
