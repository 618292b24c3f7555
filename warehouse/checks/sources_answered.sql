SELECT coalesce(address, source) AS address, message FROM downloads WHERE status = 'failed' ORDER BY ALL;
