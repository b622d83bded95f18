"""Tables, plots and documents. Nothing here knows the paper."""
