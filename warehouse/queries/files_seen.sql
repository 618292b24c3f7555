SELECT document, bytes, stamp, sha256, is_pdf FROM archive WHERE sha256 IS NOT NULL;
