<?php

function custom_echo(string $html): void
{
    print $html . PHP_EOL;
}

function page_header(string $title): void
{
    echo "<!doctype html>";
    echo "<title>$title</title>";
}

function page_footer(): void
{
    echo "<footer>Café open until four</footer>";
}

function save_order(int $userId, int $loaves): void
{
    error_log("order: $userId wants $loaves");
}
