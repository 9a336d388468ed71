void Open(long number, long *handle, char **name)
{
    *handle = number;
    *name = 0;
}
