/* The variables, in the order of their first assignments. Every Gentle value is one word. */

#include <stdio.h>
#include <stdlib.h>

void ShowVariable(long name, long value);

struct variable {
   long name, value;
   struct variable *next;
};

static struct variable *variables;

/* The link that leads to the variable, or the null one at the end. */
static struct variable **find(long name)
{
   struct variable **link = &variables;
   while (*link && (*link)->name != name)
      link = &(*link)->next;
   return link;
}

void Store(long name, long value)
{
   struct variable **link = find(name);
   if (!*link && !(*link = calloc(1, sizeof **link))) {
      perror("calloc");
      exit(1);
   }
   (*link)->name = name;
   (*link)->value = value;
}

int Fetch(long name, long *value)
{
   struct variable *found = *find(name);
   if (found)
      *value = found->value;
   return found != NULL;
}

void ListVariables(void)
{
   for (struct variable *each = variables; each; each = each->next)
      ShowVariable(each->name, each->value);
}
