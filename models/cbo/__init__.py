"""The contractual benefit obligation (CBO) of Rizzo, Ostaszewski and Krekora (2010), beside the VBO, ABO and PBO.

Time runs in whole years from the valuation date. Members retire at the start of a year; those who quit, are disabled
or die in a year are settled at its end; pensions and refunds are paid at mid-year.
"""
