CREATE VIEW asset_allocations AS
WITH reported AS (
    SELECT plan_id, fiscal_year, as_of, field, value, sum(value::DECIMAL(18, 12)) OVER (PARTITION BY plan_id, as_of) AS total
    FROM chosen_facts
    WHERE starts_with(field, 'share_')
),

mixes AS (
    SELECT
        plan_id,
        fiscal_year,
        as_of,
        coalesce(max(value / total) FILTER (field = 'share_equity'), 0) AS share_equity,
        coalesce(max(value / total) FILTER (field = 'share_fixed_income'), 0) AS share_fixed_income,
        coalesce(max(value / total) FILTER (field = 'share_real_estate'), 0) AS share_real_estate,
        coalesce(max(value / total) FILTER (field = 'share_private_equity'), 0) AS share_private_equity,
        coalesce(max(value / total) FILTER (field = 'share_hedge_funds'), 0) AS share_hedge_funds,
        coalesce(max(value / total) FILTER (field = 'share_commodities'), 0) AS share_commodities,
        coalesce(max(value / total) FILTER (field = 'share_other_alternatives'), 0) AS share_other_alternatives,
        coalesce(max(value / total) FILTER (field = 'share_cash'), 0) AS share_cash,
    FROM reported
    WHERE total BETWEEN 0.9 AND 1.1
    GROUP BY plan_id, fiscal_year, as_of
)

SELECT
    *,
    share_real_estate + share_private_equity + share_hedge_funds + share_commodities + share_other_alternatives
        AS alternatives_share
FROM mixes
QUALIFY as_of = max(as_of) OVER (PARTITION BY plan_id, fiscal_year);
