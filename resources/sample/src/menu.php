<?php

function todays_menu(): array
{
    return ['Sourdough' => 5.50, 'Baguette' => 2.80, 'Apple pie' => 12.00];
}

function show_menu(array $menu): void
{
    echo "<ul>";
    foreach ($menu as $name => $price) {
        echo "<li>$name: $price</li>";
    }
    echo "</ul>";
}
