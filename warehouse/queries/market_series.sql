-- Where files overlap: a download first, then the file that reaches the later date.
SELECT series, observed_on, value, document
FROM (SELECT *, max(observed_on) OVER (PARTITION BY sha256) AS reaches FROM pipeline.read_observations)
JOIN pipeline.sources USING (sha256)
QUALIFY row_number() OVER (PARTITION BY series, observed_on ORDER BY is_download DESC, reaches DESC, sha256, value) = 1
ORDER BY ALL;
