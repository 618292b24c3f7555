SELECT plan_id, fiscal_year, format('{:+.0f}% in a year', 100 * (liability / earlier - 1)) AS change
FROM liability_jumps
ORDER BY abs(ln(liability / earlier)) DESC, plan_id, fiscal_year;
