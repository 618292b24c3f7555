SELECT
    (SELECT count(*) FROM documents) AS files,
    (SELECT count(*) FROM north_ratios) AS valued,
    (SELECT count(DISTINCT plan_id) FROM north_ratios) AS plans,
    (SELECT count(*) FROM revised_facts) AS revised,
    count(*) FILTER (change = 'added') AS added,
    count(*) FILTER (change = 'changed') AS changed,
    count(*) FILTER (change = 'removed') AS removed
FROM changes;
