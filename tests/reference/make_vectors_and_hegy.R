# Writes vectors.csv and hegy.csv from series.csv. Needs R with urca and uroot (Debian: r-cran-urca,
# r-cran-uroot). Run it as `make references`.
library(urca)
library(uroot)
setwd(dirname(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE))))
series <- read.csv("series.csv")

rows <- list()
system <- as.matrix(series[c("walk", "partner", "broken")])
cases <- c(c = "none", rc = "const", ct = "trend")
for (case in names(cases)) for (lags in 1:2) for (seasons in c(0, 4)) {
  found <- ca.jo(system, "trace", cases[[case]], K = lags + 1, spec = "transitory",
                 season = if (seasons) seasons)
  vectors <- t(found@V[1:3, 1:3])
  colnames(vectors) <- colnames(system)
  rows[[length(rows) + 1]] <- data.frame(case, lags, seasons, vectors, row.names = NULL)
}
write.csv(do.call(rbind, rows), "vectors.csv", row.names = FALSE, quote = FALSE)

rows <- list()
for (column in c("partner", "cycle")) for (seasons in c(4, 7, 12)) {
  for (trend in c("c", "ct")) for (lags in c(0, 3)) {
    found <- hegy.test(ts(series[[column]], frequency = seasons), c(1, trend == "ct", 1),
                       lag.method = "fixed", maxlag = lags, pvalue = "raw")$statistics
    rows[[length(rows) + 1]] <- data.frame(column, seasons, trend, lags, name = names(found),
                                           statistic = as.numeric(found))
  }
}
write.csv(do.call(rbind, rows), "hegy.csv", row.names = FALSE, quote = FALSE)
