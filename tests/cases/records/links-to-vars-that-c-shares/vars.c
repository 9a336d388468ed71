extern long yyglov_Count, yyglov_Items, yyglov_Name;
static long items, name;

void Remember(void)
{
    items = yyglov_Items;
    name = yyglov_Name;
}

void Restore(void)
{
    yyglov_Count = 7;
    yyglov_Items = items;
    yyglov_Name = name;
}
