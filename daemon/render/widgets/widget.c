#include "daemon/render/widgets/widget.h"

#include "daemon/render/time/locale.h"

void widget_free(struct widget *widget)
{
    if (!widget)
        return;
    if (widget->clear)
        widget->clear(widget);
    caption_free(widget->caption);
    free(widget);
}

bool lettering_shrink(struct lettering *lettering, const struct caption *tried)
{
    int line_px = caption_line_px(tried);
    if (lettering->font ||
        font_height_px(fonts_for_height(lettering->fonts, line_px - 1)) >= line_px)
        return false;
    lettering->line_px_max = line_px - 1;
    return true;
}

bool lettering_fit(struct lettering *lettering, const char *text, const struct surface *surface)
{
    for (struct lettering trial = *lettering;;) {
        AUTO(caption_free) struct caption *caption = caption_new(text, &trial, surface, NULL);
        if (caption_fits(caption)) {
            *lettering = trial;
            return true;
        }
        if (!lettering_shrink(&trial, caption))
            return false;
    }
}

const struct locale *locale_in_force(const struct content *content, const struct surface *surface)
{
    return content->locale ?: surface->assets.locale ?: locales;
}

void time_draw_dashes(struct lettering lettering, const struct surface *surface, struct bitmap *out)
{
    lettering.scroll = SCROLL_OFF;
    const char *text = lettering_fit(&lettering, "--:--", surface) ? "--:--" : "----";
    AUTO(caption_free)
    struct caption *caption = caption_new(text, &lettering, surface, NULL);
    caption_draw(caption, &(struct moment){0}, out);
}

double scale_share(struct scale scale, double value)
{
    return CLAMP((value - scale.min) / (scale.max - scale.min), 0, 1);
}
