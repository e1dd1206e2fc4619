icons: icons
