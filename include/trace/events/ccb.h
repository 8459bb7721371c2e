/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM ccb

#if !defined(_TRACE_CCB_H) || defined(TRACE_HEADER_MULTI_READ)
#define _TRACE_CCB_H

#include <linux/ccb.h>
#include <linux/device.h>
#include <linux/string.h>
#include <linux/tracepoint.h>

/* Bit 0 of the first byte is the first on the wire. */
DECLARE_EVENT_CLASS(ccb_frame,
		    TP_PROTO(struct device *dev, u8 address, const struct ccb_frame *frame,
			     int err),
		    TP_ARGS(dev, address, frame, err),
		    TP_STRUCT__entry(__array(char, adapter, 16)
				     __field(int, err)
				     __field(u8, address)
				     __field(u8, len)
				     __array(u8, data, CCB_MAX_FRAME_BYTES)),
		    TP_fast_assign(strscpy(__entry->adapter, dev_name(dev),
					   sizeof(__entry->adapter));
				   __entry->err = err;
				   __entry->address = address;
				   __entry->len = frame->len;
				   memcpy(__entry->data, frame->data, frame->len);),
		    TP_printk("%s [%02x] %s err=%d", __entry->adapter, __entry->address,
			      __print_hex(__entry->data, __entry->len), __entry->err));

DEFINE_EVENT(ccb_frame, ccb_write,
	     TP_PROTO(struct device *dev, u8 address, const struct ccb_frame *frame, int err),
	     TP_ARGS(dev, address, frame, err));

DEFINE_EVENT(ccb_frame, ccb_read,
	     TP_PROTO(struct device *dev, u8 address, const struct ccb_frame *frame, int err),
	     TP_ARGS(dev, address, frame, err));

#endif /* _TRACE_CCB_H */

#include <trace/define_trace.h>
