typedef int a;
a * b;
{
    int a, b;
    a * b;
}
a * c;
