"""The cells of xlsx, xls and ods workbooks, as their user sees them."""
