'root' <* print(1) *>
