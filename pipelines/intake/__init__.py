"""From files to rows: joins the readers of `extractors` to the tables of `warehouse`."""
