#compdef reticle

_reticle_families() {
  local -a families=(${(fu)"$(_call_program families $program fonts 2>/dev/null | cut -f 1)"})
  _wanted families expl 'font family' compadd -a families
}

_reticle_first_operand() {
  local -a commands=(
    'query:print sizes, bounding boxes, matrices and the CRS as JSON'
    'thumbnail:make a thumbnail by the freedesktop.org standard'
    'compare:tell whether two pictures differ by more than anti-aliasing'
    'reftest:run SVG test cases against their references'
    'overlay:draw maps over a base map'
    'fonts:list the font faces, or resolve a family'
  )
  (( CURRENT == 2 )) && _describe -t commands command commands
  _files -g $drawings
}

local program=$words[1] drawings='*.(#i)(svg|svgz|xml|xhtml)(-.)' expl

local -a output=(
  {-o+,--output=}'[replace this file on success]:file:_files'
  {-f+,--format=}'[the output format]:format:(png jpeg webp rgba pdf ps eps svg)'
  '--text-to-paths[draw text as outlines]'
  '--date=[of a PDF or PostScript file]:seconds since 1970'
  '--no-keep-image-data[embed the pixels of a JPEG]'
  '--quality=[for JPEG and WebP]:quality (1 to 100)'
  '--compression=[trade time for size]:level:(fast default best)'
  '--world-file[write a world file and .aux.xml beside the picture]'
)
local -a picture=(
  {-w+,--width=}'[the width; alone, keeps the ratio]:length'
  {-h+,--height=}'[the height; alone, keeps the ratio]:length'
  {-a,--keep-aspect-ratio}'[fit inside the width and height]'
  {-z+,--zoom=}'[magnify everything]:factor'
  {-x+,--x-zoom=}'[magnify across]:factor'
  {-y+,--y-zoom=}'[magnify down]:factor'
  '--viewport=[give the root this viewport]:size (WxH)'
  '--dpi=[pixels in an inch]:dpi'
  {-d+,--dpi-x=}'[pixels in an inch, across]:dpi'
  {-p+,--dpi-y=}'[pixels in an inch, down]:dpi'
  '--resolution=[for print]:dots per inch'
  '--page-width=[the width of the canvas]:length'
  '--page-height=[the height of the canvas]:length'
  '--left=[distance from the left of the canvas]:length'
  '--top=[distance from the top of the canvas]:length'
  '--view=[show a view, or svgView(...)]:fragment'
  {-i+,--export-id=}'[draw only this element]:id'
  '--area=[crop to the ink, or to a tile]:drawing or X,Y,W,H:(drawing)'
  {-b+,--background-color=}'[the colour of the canvas]:colour:(white black transparent)'
  '--color=[currentColor at the root]:colour'
  {-s+,--stylesheet=}'[apply a user style sheet]:style sheet:_files -g "*.css(-.)"'
  '--color-scheme=[for media queries]:scheme:(light dark)'
  {-l+,--accept-language=}'[for systemLanguage]:language tags'
  '--vector-effect-host=[where a value names none]:host:(viewport screen)'
  '--backend=[who reads, paints and writes]:back end:(fast cairo)'
  '--resources-dir=[allow links into this folder]:folder:_directories'
  '--no-resources[read no linked file]'
)
local -a fonts=(
  '*--font-file=[add a font]:font:_files -g "*.(#i)(ttf|otf|ttc|otc|woff|woff2)(-.)"'
  '*--font-dir=[add the fonts in a folder]:folder:_directories'
  '--no-system-fonts[use no other fonts]'
  '--font-family=[the family of last resort]:family:_reticle_families'
  '*--generic-font=[what a generic family means]:GENERIC=NAME:compadd -S = serif sans-serif monospace cursive fantasy'
)
local -a batch=(
  '--output-dir=[convert each input into this folder]:folder:_directories'
  '--files-from=[read inputs, one a line]:list:_files'
  {-0,--null}'[that list is separated by NUL]'
  '--skip-existing[keep outputs that exist]'
  '--report=[write one line of JSON for each input]:file:_files'
)
local -a limits=(
  {-j+,--jobs=}'[how many threads]:threads'
  '--timeout=[give up on a file after this time]:seconds'
  '--max-pixels=[in the output or one image]:pixels'
  {-u,--unlimited}'[lift the default limits]'
)
local -a general=(
  '--strict[fail on a warning]'
  {-q,--quiet}'[show no warnings and no progress]'
  '(- *)'{-v,--version}'[print the version]'
  '(- *)'{-\?,--help}'[print help]'
)
local -a drawing=($picture $fonts $limits $general) specs

case $words[2] in
query)
  specs=($drawing $output
    '--all[list elements without an id too]'
    '--id=[list only this element]:id'
    '--clipped[cut the boxes by clips and overflow]'
    ':input:_files -g $drawings') ;;
thumbnail)
  specs=($fonts $limits $general
    {-s+,--size=}'[the longer side]:pixels:(128 256 512 1024)'
    {-b+,--background-color=}'[the canvas]:colour'
    ':input:_files -g $drawings' ':output:_files') ;;
compare)
  specs=($drawing
    '--diff=[write a PNG that marks the differences]:file:_files'
    '--exact[forgive nothing]'
    '--json[print the verdict as JSON]'
    ':first picture:_files' ':second picture:_files') ;;
reftest)
  specs=($drawing
    '--html=[write a self-contained report]:file:_files'
    '--junit=[write JUnit XML]:file:_files'
    '--diffs=[write a difference picture for each failure]:folder:_directories'
    '--exact[forgive nothing but fuzzy bounds]'
    '--update[write NAME.png where it differs or is missing]'
    '--renderer=[test another renderer]:command:_cmdstring'
    '*:case or folder:_files -g $drawings') ;;
overlay) specs=($drawing $output '*:map:_files -g $drawings') ;;
fonts) specs=($fonts $general '--json[print JSON lines]' ':family:_reticle_families') ;;
esac

if (( CURRENT > 2 && $#specs )); then
  shift words
  (( CURRENT-- ))
else
  specs=($drawing $output $batch ':input:_reticle_first_operand' '*:file:_files')
fi
_arguments -s -S $specs
