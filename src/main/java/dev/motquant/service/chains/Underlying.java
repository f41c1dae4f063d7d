package dev.motquant.service.chains;

import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;

/** What the name of a contract, an underlying or a file says of whether the thing quoted can be held. */
enum Underlying {
    /** Funds such as VIXY and UVIX can be held, so a name counts only as a whole word. */
    VOLATILITY_INDEX("(?:INDIA|X)?VIXW?|VIX\\d+[DMY]|VX[DNO]?|VXEEM|VXEWZ|VXST|VRO|VVIX|RVX|OVX|GVZ|SPIKES?|VOLQ"
            + "|VSTOXX|V2TX|V2X|OVS2?|FVS|VDAX|VSMI|VHSI|VKOSPI"),

    /** As /CL, CL=F, CLZ26 and CLZ6 Comdty are written, and the codes of options on futures that no share has. */
    FUTURE("/[A-Z0-9]{2,6}|[A-Z0-9]{2,3}=F|COMDTY|FUT|FUTURES?|FOP"
            + "|(?:CL|LO|BZ|CO|BRN|NG|LNE?|HO|RB|ES|NQ|GC|OG|SI|HG|KC|SB|CT|CC|LE|HE|SR3|O?Z[BCFLMNSTW])"
            + "[FGHJKMNQUVXZ](?:\\d\\d?|20\\d\\d)"
            + "|LO|LNE|OZ[BCFLMNSTW]|Z[BCW]|SR3|BRENT|CRUDE(?:OIL)?|NAT(?:URAL)?GAS"),

    /** The codes of futures that are also the tickers of shares. */
    FUTURE_OR_SHARE("CL|MCL|WTI|BZ|BRN|CO|NG|ON|LN|TTF|HO|OH|RB|OB|ZS|ZL|ZM|ZN|KE|KC|SB|CT|CC|LE|HE|GF|HG"),

    /** A coin can be held, although its futures often stand far above what interest explains. */
    COIN("X?BTC|XBT|MBT|ETH|MET|SOL|XRP|BNB|DOGE");

    private final Pattern words;

    Underlying(String words) {
        this.words = Pattern.compile("(?<![A-Z0-9])(?:" + words + ")(?![A-Z0-9])");
    }

    boolean isAmong(Collection<String> names) {
        return names.stream()
                .anyMatch(name -> words.matcher(name.toUpperCase(Locale.ROOT)).find());
    }
}
