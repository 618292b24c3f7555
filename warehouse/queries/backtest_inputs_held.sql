SELECT
    count(liability) AS "a liability",
    count(curve_date) AS "a curve",
    count(mva) AS "assets",
    count(payroll) AS "payroll",
    count(benefit_payments) AS "benefits",
    count(contributions) AS "contributions",
    (SELECT count(*) FROM chosen_facts WHERE plan_id = $plan_id AND field = 'investment_return') AS "a return"
FROM plan_years
WHERE plan_id = $plan_id;
