void Give(long cell)
{
    (void)cell;
}
